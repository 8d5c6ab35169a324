@NullMarked
package mx.almoneda.gateway.files;

import org.jspecify.annotations.NullMarked;
