@NullMarked
package mx.almoneda.gateway.settings;

import org.jspecify.annotations.NullMarked;
