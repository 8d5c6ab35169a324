@NullMarked
package mx.almoneda.gateway.fix;

import org.jspecify.annotations.NullMarked;
