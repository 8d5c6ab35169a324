/** The venue's Ed25519 keys, the JWS that they sign, and a bid's signed receipt. */
@NullMarked
package mx.almoneda.gateway.proofs.signing;

import org.jspecify.annotations.NullMarked;
