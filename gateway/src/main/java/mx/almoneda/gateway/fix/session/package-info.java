/** Sessions and their connections, over QuickFIX/J. It knows no order or report. */
@NullMarked
package mx.almoneda.gateway.fix.session;

import org.jspecify.annotations.NullMarked;
