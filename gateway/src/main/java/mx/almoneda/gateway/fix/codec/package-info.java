/** Bytes and framing: reading and writing FIX messages. It knows no session. */
@NullMarked
package mx.almoneda.gateway.fix.codec;

import org.jspecify.annotations.NullMarked;
