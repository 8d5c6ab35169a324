/** The brokers and auctions with which a starting gateway warms itself up. */
@NullMarked
package mx.almoneda.gateway.rehearsal;

import org.jspecify.annotations.NullMarked;
