package org.isotherm.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Pageable;

class PagingTest {

    @Test
    void aPageOfWideRowsEndsEarlyWithItsCursor() {
        assertThat(new Paging(10_000, "5").rows(100, 20_000, 1000)).isEqualTo(new Paging.Rows(105, 1105, "1005"));
        assertThat(new Paging(10_000, null).rows(100, 10_100, 50)).isEqualTo(new Paging.Rows(100, 10_100, null));
    }

    @Test
    void aPageOfLargeItemsEndsEarlyWithItsCursor() {
        Function<Pageable, List<Integer>> megabytes = page -> Collections.nCopies(page.getPageSize(), 1_000_000);
        AtomicLong reserved = new AtomicLong();

        Page<Integer> page = new Paging(null, "7").fetch(megabytes, reserved::set, megabytes);

        assertThat(page.items()).hasSize(4);
        assertThat(page.next()).isEqualTo("11");
        assertThat(reserved).hasValueGreaterThan(4_000_000);
    }
}
