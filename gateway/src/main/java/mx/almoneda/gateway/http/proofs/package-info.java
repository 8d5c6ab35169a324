/** The routes of the public keys, signed receipts and proofs. */
@NullMarked
package mx.almoneda.gateway.http.proofs;

import org.jspecify.annotations.NullMarked;
