/** By the eighths of the cell that are filled, from 0 to 8. */
export const FROM_LEFT = ' ▏▎▍▌▋▊▉█';
export const FROM_BOTTOM = ' ▁▂▃▄▅▆▇█';
