/** The {@code almoneda} command. Everything else is in a package of its own job. */
@NullMarked
package mx.almoneda.gateway;

import org.jspecify.annotations.NullMarked;
