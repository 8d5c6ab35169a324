@NullMarked
package mx.almoneda.gateway.engine;

import org.jspecify.annotations.NullMarked;
