package org.isotherm.server.web;

import io.swagger.v3.oas.annotations.Parameter;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;

/** The {@code limit} and {@code cursor} of a list route. Declare it as a handler's parameter. */
@ParameterObject
public record Paging(
        @Parameter(
                description =
                        "The most items to answer with: 100 unless given, up to 10,000. A page of large items may have fewer.")
        @Nullable
        Integer limit,

        @Parameter(description = "The `next` of the page before") @Nullable
        String cursor) {
    private static final int DEFAULT = 100;
    private static final int MOST = 10_000;

    /** A page of wide rows ends early, and its cursor leads on. */
    private static final int MOST_VALUES = 1_000_000;

    private static final int MOST_TEXT = 4_000_000;
    private static final int BYTES_PER_CHARACTER = 6;

    /** The rows of one page, up to but not including {@code to}. */
    public record Rows(long from, long to, @Nullable String next) {

        /** A page whose items are made from their index while it is written, and so are never all in memory. */
        public <T> Page<T> of(IntFunction<T> item) {
            return new Page<>(
                    new AbstractList<T>() {
                        @Override
                        public T get(int index) {
                            return item.apply(Objects.checkIndex(index, size()));
                        }

                        @Override
                        public int size() {
                            return (int) (to - from);
                        }
                    },
                    next);
        }
    }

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

    /** This page of the rows from {@code first} up to {@code end}, each of which has so many values. */
    public Rows rows(long first, long end, int valuesPerRow) {
        long from = Math.min(end, first + offset());
        long to = Math.min(end, from + Math.min(size(), Math.max(1, MOST_VALUES / valuesPerRow)));
        return new Rows(from, to, to < end ? Long.toString(to - first) : null);
    }

    /** Runs a repository query that sets its own order, and answers this page of it. */
    public <T> Page<T> fetch(Function<Pageable, List<T>> query) {
        if (offset() > Integer.MAX_VALUE) {
            return new Page<>(List.of(), null);
        }
        return page(query.apply(new Window(offset(), size() + 1)));
    }

    /**
     * The same for items that can be large. The page ends early once they have a few megabytes of stored text.
     *
     * @param lengths the same query, which gives the length of each item's text
     * @param room hears the bytes that the page will take
     */
    public <T> Page<T> fetch(
            Function<Pageable, List<Integer>> lengths, LongConsumer room, Function<Pageable, List<T>> query) {
        long text = 0;
        int items = 0;
        List<Integer> all = fetch(lengths).items();
        while (items < all.size() && text < MOST_TEXT) {
            text += all.get(items++);
        }
        room.accept(BYTES_PER_CHARACTER * text);
        return (items < all.size() ? new Paging(items, cursor) : this).fetch(query);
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
