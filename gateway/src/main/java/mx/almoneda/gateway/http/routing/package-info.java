/** What every route is made of: a route, its call, and its reply or problem. */
@NullMarked
package mx.almoneda.gateway.http.routing;

import org.jspecify.annotations.NullMarked;
