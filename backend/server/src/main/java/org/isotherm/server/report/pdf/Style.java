package org.isotherm.server.report.pdf;

import java.awt.Color;

/** How text looks, and the report's colours. Sizes are points. */
record Style(float size, boolean bold, Color colour) {
    static final Color INK = new Color(0x1f2933);
    static final Color GREY = new Color(0x5a6672);
    static final Color RULE = new Color(0xd5dae0);
    static final Color PAPER = new Color(0xf3f5f7);
    static final Color BLUE = new Color(0x17558f);
    static final Color PALE_BLUE = new Color(0xa9c6e3);
    static final Color GREEN = new Color(0x1d7044);
    static final Color PALE_GREEN = new Color(0xb5dcc3);
    static final Color AMBER = new Color(0xa85a00);
    static final Color ORANGE = new Color(0xe8891c);
    static final Color PALE_ORANGE = new Color(0xfdebd3);
    static final Color RED = new Color(0xb3261e);
    static final Color PALE_RED = new Color(0xfadedb);

    static final Style TITLE = new Style(21, true, INK);
    static final Style HEADING = new Style(13, true, BLUE);
    static final Style SUBHEADING = new Style(10, true, INK);
    static final Style BODY = new Style(9.5f, false, INK);
    static final Style TABLE = new Style(8.5f, false, INK);
    static final Style NOTE = new Style(8, false, GREY);
    static final Style AXIS = new Style(7, false, GREY);

    Style in(Color other) {
        return new Style(size, bold, other);
    }

    Style sized(float other) {
        return new Style(other, bold, colour);
    }

    Style strong() {
        return new Style(size, true, colour);
    }
}
