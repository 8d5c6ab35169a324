/** Order entry, status requests, and splitting an award. */
@NullMarked
package mx.almoneda.gateway.fix.orders;

import org.jspecify.annotations.NullMarked;
