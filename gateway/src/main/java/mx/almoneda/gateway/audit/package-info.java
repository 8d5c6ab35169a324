@NullMarked
package mx.almoneda.gateway.audit;

import org.jspecify.annotations.NullMarked;
