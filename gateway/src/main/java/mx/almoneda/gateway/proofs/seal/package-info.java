/** The seal: a Merkle tree over the bids that stood at an auction's close. */
@NullMarked
package mx.almoneda.gateway.proofs.seal;

import org.jspecify.annotations.NullMarked;
