/** The routes of notices, auctions, bids, results and their documents. */
@NullMarked
package mx.almoneda.gateway.http.auctions;

import org.jspecify.annotations.NullMarked;
