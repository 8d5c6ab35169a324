@NullMarked
package mx.almoneda.gateway.store;

import org.jspecify.annotations.NullMarked;
