package org.isotherm.server.scoring;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import org.isotherm.core.rows.RowBlock;

/** Goes through the scores in a sequence of blocks, holding one block at a time. */
final class BlockIterator<T> implements Iterator<T> {
    private final Iterator<RowBlock> blocks;
    private final UnaryOperator<RowBlock> toScores;
    private final Reader<T> reader;
    private final LongUnaryOperator numbering;
    private RowBlock block = new RowBlock(0, null, new double[0][]);
    private int index;
    private long given;

    /** Makes the score at an index of a block, numbered as {@code row}. */
    interface Reader<T> {
        T read(RowBlock block, int index, long row);
    }

    /**
     * Nothing is read until a score is asked for.
     *
     * @param toScores turns a block into one with the score columns
     * @param numbering turns a count of the scores before into a row's number
     */
    BlockIterator(
            Iterator<RowBlock> blocks,
            UnaryOperator<RowBlock> toScores,
            Reader<T> reader,
            LongUnaryOperator numbering) {
        this.blocks = blocks;
        this.toScores = toScores;
        this.reader = reader;
        this.numbering = numbering;
    }

    @Override
    public boolean hasNext() {
        while (index == block.rows() && blocks.hasNext()) {
            block = toScores.apply(blocks.next());
            index = 0;
        }
        return index < block.rows();
    }

    @Override
    public T next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return reader.read(block, index++, numbering.applyAsLong(given++));
    }
}
