@NullMarked
package mx.almoneda.gateway.logging;

import org.jspecify.annotations.NullMarked;
