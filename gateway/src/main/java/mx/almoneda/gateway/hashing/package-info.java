/** The hash under the journal's chain, the seals and the keys. */
@NullMarked
package mx.almoneda.gateway.hashing;

import org.jspecify.annotations.NullMarked;
