/** Passwords, second factors and tokens, and who may call a route. */
@NullMarked
package mx.almoneda.gateway.http.signin;

import org.jspecify.annotations.NullMarked;
