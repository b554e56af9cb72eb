package org.isotherm.server.outage;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.ServletException;
import java.io.IOException;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.database.Home;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.health.contributor.Status;
import org.springframework.mock.web.MockFilterChain;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.util.unit.DataSize;

class OutageFilterTest extends ServerTest {
    @Autowired
    Home home;

    @Autowired
    DatabaseWatch database;

    @Test
    void belowTheReserveUploadsAreRefusedAndSmallRequestsGoOn() throws Exception {
        var disk = new DiskWatch(home, DataSize.ofTerabytes(1_000_000));

        MockHttpServletResponse upload = post(disk, 1 << 20);
        assertThat(upload.getStatus()).isEqualTo(507);
        assertThat(upload.getHeader("Retry-After")).isEqualTo("60");
        assertThat(upload.getContentAsString()).contains("disk is full", "reserve");
        assertThat(post(disk, 1000).getStatus()).isEqualTo(200);
        assertThat(new HealthChecks().diskHealthIndicator(disk).health().getStatus())
                .isEqualTo(Status.DOWN);
    }

    private MockHttpServletResponse post(DiskWatch disk, int bytes) throws ServletException, IOException {
        var request = new MockHttpServletRequest("POST", "/api/v1/datasets");
        request.setServletPath("/api/v1/datasets");
        request.setContent(new byte[bytes]);
        var response = new MockHttpServletResponse();
        new OutageFilter(database, disk, new OutageProblems(disk), Api.JSON)
                .doFilter(request, response, new MockFilterChain());
        return response;
    }
}
