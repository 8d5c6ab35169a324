/** Checking a proof with no gateway and no store, on the assumption that whoever signed it may be lying. */
@NullMarked
package mx.almoneda.gateway.proofs.check;

import org.jspecify.annotations.NullMarked;
