@NullMarked
package mx.almoneda.gateway.json;

import org.jspecify.annotations.NullMarked;
