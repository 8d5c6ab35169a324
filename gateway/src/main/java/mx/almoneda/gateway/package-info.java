@NullMarked
package mx.almoneda.gateway;

import org.jspecify.annotations.NullMarked;
