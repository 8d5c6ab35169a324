/** The HTTP server, its table of routes, and their OpenAPI description. */
@NullMarked
package mx.almoneda.gateway.http;

import org.jspecify.annotations.NullMarked;
