/** The JSON of answers, and the shapes that describe it. */
@NullMarked
package mx.almoneda.gateway.http.json;

import org.jspecify.annotations.NullMarked;
