/** Bad input, the faults of other threads, and describing a fault without quoting what caused it. */
@NullMarked
package mx.almoneda.gateway.errors;

import org.jspecify.annotations.NullMarked;
