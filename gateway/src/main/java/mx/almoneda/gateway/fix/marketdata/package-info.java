/** Reference data, market data and auctions' status, asked for or subscribed to. */
@NullMarked
package mx.almoneda.gateway.fix.marketdata;

import org.jspecify.annotations.NullMarked;
