/** Where the ports listen, their certificates, and who connects to them. */
@NullMarked
package mx.almoneda.gateway.net;

import org.jspecify.annotations.NullMarked;
