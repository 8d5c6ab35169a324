/** The FIX port: sockets, the check of a Logon, and the wiring of the packages below. */
@NullMarked
package mx.almoneda.gateway.fix;

import org.jspecify.annotations.NullMarked;
