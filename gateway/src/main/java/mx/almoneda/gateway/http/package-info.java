@NullMarked
package mx.almoneda.gateway.http;

import org.jspecify.annotations.NullMarked;
