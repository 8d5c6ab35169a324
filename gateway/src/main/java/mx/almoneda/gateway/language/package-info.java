/** Spanish and English, as documents and mail write them. */
@NullMarked
package mx.almoneda.gateway.language;

import org.jspecify.annotations.NullMarked;
