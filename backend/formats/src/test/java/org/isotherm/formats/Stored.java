package org.isotherm.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.isotherm.core.rows.RowBlock;

/** A sink that keeps what it is given, for tests to look at. */
public final class Stored implements RowSink {
    private final List<RowBlock> blocks = new ArrayList<>();
    private int starts;
    List<Channel> channels;
    ReadResult result;

    @Override
    public void start(List<Channel> found, boolean timed) {
        channels = found;
        blocks.clear();
        starts++;
    }

    @Override
    public void accept(RowBlock block) {
        blocks.add(block);
    }

    public ReadResult result() {
        return result;
    }

    public int starts() {
        return starts;
    }

    public long rows() {
        return blocks.stream().mapToLong(RowBlock::rows).sum();
    }

    public List<String> names() {
        return channels.stream().map(Channel::name).toList();
    }

    public List<String> units() {
        return channels.stream().map(Channel::unit).toList();
    }

    /** Boxed, so that NaN equals NaN. */
    public List<Double> values(String channel) {
        assertThat(names()).contains(channel);
        int column = names().indexOf(channel);
        return blocks.stream()
                .flatMap(block -> Arrays.stream(block.columns()[column]).boxed())
                .toList();
    }

    public long[] micros() {
        return blocks.stream()
                .flatMapToLong(block -> Arrays.stream(block.times()))
                .toArray();
    }

    public List<String> times() {
        return Arrays.stream(micros())
                .mapToObj(time -> Instant.ofEpochSecond(time / 1_000_000, time % 1_000_000 * 1000)
                        .toString())
                .toList();
    }

    public List<String> codes() {
        return result.warnings().stream().map(ReadWarning::code).toList();
    }

    /** The messages of all warnings with this code. */
    public String warning(String code) {
        return result.warnings().stream()
                .filter(warning -> warning.code().equals(code))
                .map(ReadWarning::message)
                .collect(Collectors.joining("\n"));
    }
}
