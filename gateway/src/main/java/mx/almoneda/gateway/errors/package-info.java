/** Bad input, and describing a fault without quoting what caused it. */
@NullMarked
package mx.almoneda.gateway.errors;

import org.jspecify.annotations.NullMarked;
