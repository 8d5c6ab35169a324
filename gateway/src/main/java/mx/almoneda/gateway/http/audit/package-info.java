/** The auditor's routes. */
@NullMarked
package mx.almoneda.gateway.http.audit;

import org.jspecify.annotations.NullMarked;
