/** Orders and lists of them, status requests, and splitting an award. */
@NullMarked
package mx.almoneda.gateway.fix.orders;

import org.jspecify.annotations.NullMarked;
