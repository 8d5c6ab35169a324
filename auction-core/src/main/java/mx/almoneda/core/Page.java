package mx.almoneda.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Part of a list. {@code next} is the cursor for the rest, and null on the last page. */
public record Page<T>(List<T> items, @Nullable Long next) {}
