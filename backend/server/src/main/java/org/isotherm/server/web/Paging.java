package org.isotherm.server.web;

import io.swagger.v3.oas.annotations.Parameter;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;

/** The {@code limit} and {@code cursor} of a list route. Declare it as a handler's parameter. */
@ParameterObject
public record Paging(
        @Parameter(description = "The most items to answer with: 100 unless given, up to 10,000") @Nullable
        Integer limit,

        @Parameter(description = "The `next` of the page before") @Nullable
        String cursor) {
    private static final int DEFAULT = 100;
    private static final int MOST = 10_000;

    public int size() {
        if (limit != null && (limit < 1 || limit > MOST)) {
            throw ApiException.malformed("'limit' must be from 1 to " + MOST + ", not " + limit + ".");
        }
        return limit == null ? DEFAULT : limit;
    }

    /** The cursor as a position in the list, 0 on the first page. */
    public long offset() {
        if (cursor == null || cursor.isEmpty()) {
            return 0;
        }
        if (!cursor.matches("\\d{1,18}")) {
            throw ApiException.malformed("'cursor' must be the 'next' of an earlier page, not '" + cursor + "'.");
        }
        return Long.parseLong(cursor);
    }

    /** Runs a repository query that sets its own order, and answers this page of it. */
    public <T> Page<T> fetch(Function<Pageable, List<T>> query) {
        if (offset() > Integer.MAX_VALUE) {
            return new Page<>(List.of(), null);
        }
        return page(query.apply(new Window(offset(), size() + 1)));
    }

    /** Makes the page from up to {@code size() + 1} items read at {@link #offset()}; the last shows that more follow. */
    public <T> Page<T> page(List<T> read) {
        return read.size() > size()
                ? new Page<>(List.copyOf(read.subList(0, size())), Long.toString(offset() + size()))
                : new Page<>(read, null);
    }

    /** Spring Data's page request, freed from starting at a multiple of its size. */
    private static final class Window extends PageRequest {
        private static final long serialVersionUID = 1L;

        private final long offset;

        Window(long offset, int size) {
            super(0, size, Sort.unsorted());
            this.offset = offset;
        }

        @Override
        public long getOffset() {
            return offset;
        }
    }
}
