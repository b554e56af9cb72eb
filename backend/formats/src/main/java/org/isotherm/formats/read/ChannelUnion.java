package org.isotherm.formats.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.formats.Channel;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.head.Units;

/** The channels of all tables of an upload. Those of one name are one channel. */
final class ChannelUnion {
    private final int limit;
    private final List<Channel> channels = new ArrayList<>();
    private final Map<String, Integer> indexes = new HashMap<>();

    ChannelUnion(int limit) {
        this.limit = limit;
    }

    /** Adds the channel if it is new. */
    int indexOf(Channel channel) {
        int index = indexes.computeIfAbsent(channel.name(), name -> channels.size());
        if (index == limit) {
            throw new Refusal("The file has more than the limit of " + Words.count(limit, "channel") + ".");
        }
        if (index == channels.size()) {
            channels.add(channel);
        }
        String unit = channels.get(index).unit();
        if (unit == null) {
            channels.set(index, channel);
        } else if (channel.unit() != null && !Units.same(channel.unit(), unit)) {
            throw new Refusal(
                    Words.quote(channel.name()) + " has the unit " + Words.quote(channel.unit()) + ", but "
                            + Words.quote(unit)
                            + " in another file. Set member to choose files that agree, or set unitRow to 0.",
                    "member");
        }
        return index;
    }

    List<Channel> channels() {
        return List.copyOf(channels);
    }
}
