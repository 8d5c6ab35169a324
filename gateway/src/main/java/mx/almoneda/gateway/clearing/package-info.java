/** Allocating a case file offline, and explaining each award. */
@NullMarked
package mx.almoneda.gateway.clearing;

import org.jspecify.annotations.NullMarked;
