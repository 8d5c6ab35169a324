/** Server-sent events, which tell the console what to read again. */
@NullMarked
package mx.almoneda.gateway.http.live;

import org.jspecify.annotations.NullMarked;
