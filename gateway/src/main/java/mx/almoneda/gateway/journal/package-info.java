@NullMarked
package mx.almoneda.gateway.journal;

import org.jspecify.annotations.NullMarked;
