/** What lies between the store and the two drivers: URLs, statements, failures, text, and SQLite's native library. */
@NullMarked
package mx.almoneda.gateway.store.jdbc;

import org.jspecify.annotations.NullMarked;
