# ctxlab plot script, format 1. To draw it again, run gnuplot on it in this folder.
set encoding utf8
stem = "./" . "figure2"
width = 1140; height = 516
data = stem . ".plot.csv"
positive(value) = value > 0 ? value : NaN
set datafile separator comma
set format xy "%.7g"
set border lc rgb "#555555"
set grid lt 1 lw 0.5 lc rgb "#dddddd"
set tics nomirror out scale 0.5
unset key

do for [form in "svg png"] {
if (form eq "svg") {
    set terminal svg size width, height noenhanced font "sans-serif,13" background "white"
    title_font = ",17"; marker = 0.65
} else {
    set terminal pngcairo size width, height noenhanced font "sans,10"
    title_font = ",13"; marker = 1.1
}
set output stem . "." . form
set multiplot
set label "Context dilution, gla (last points: raw contexts): baboon.png" at screen 0.5, 0.9535 center font title_font
set arrow from screen 0.2061, 0.0407 to screen 0.2412, 0.0407 nohead lw 2 dt 1 lc rgb "#0072b2"
set label "" at screen 0.2237, 0.0407 point pt 7 ps marker lc rgb "#0072b2"
set label "entropy (ideal)" at screen 0.2500, 0.0407 left
set arrow from screen 0.4079, 0.0407 to screen 0.4430, 0.0407 nohead lw 2 dt 1 lc rgb "#d55e00"
set label "" at screen 0.4254, 0.0407 point pt 5 ps marker lc rgb "#d55e00"
set label "coded (map not paid)" at screen 0.4518, 0.0407 left
set arrow from screen 0.6096, 0.0407 to screen 0.6447, 0.0407 nohead lw 2 dt 1 lc rgb "#009e73"
set label "" at screen 0.6272, 0.0407 point pt 9 ps marker lc rgb "#009e73"
set label "total (decodable)" at screen 0.6535, 0.0407 left

set lmargin at screen 0.0737; set rmargin at screen 0.4825
set tmargin at screen 0.8566; set bmargin at screen 0.1705
set title "S0 (LL)" offset 0, -0.6
set xlabel "contexts N" offset 0, 0.3
set ylabel "rate (bit/sample)"
unset logscale x
set xrange [0.7258771284:4145.329674]
set logscale x 2
set xtics (1.000000000, 4.000000000, 16.00000000, 64.00000000, 256.0000000, 1024.000000, 4096.000000)
unset logscale y
set yrange [0.2616038704:5.701476774]
set ytics (1.000000000, 2.000000000, 3.000000000, 4.000000000, 5.000000000)
plot NaN, \
    data skip 1 using (positive($2)):($1 == 0 ? ($3) : NaN) with linespoints lw 2 dt 1 pt 7 ps marker lc rgb "#0072b2", \
    data skip 1 using (positive($2)):($1 == 1 ? ($3) : NaN) with points pt 7 ps marker lc rgb "#0072b2", \
    data skip 1 using (positive($2)):($1 == 2 ? ($3) : NaN) with linespoints lw 2 dt 1 pt 5 ps marker lc rgb "#d55e00", \
    data skip 1 using (positive($2)):($1 == 3 ? ($3) : NaN) with points pt 5 ps marker lc rgb "#d55e00", \
    data skip 1 using (positive($2)):($1 == 4 ? ($3) : NaN) with linespoints lw 2 dt 1 pt 9 ps marker lc rgb "#009e73", \
    data skip 1 using (positive($2)):($1 == 5 ? ($3) : NaN) with points pt 9 ps marker lc rgb "#009e73"
unset label; unset arrow

set lmargin at screen 0.5737; set rmargin at screen 0.9825
set tmargin at screen 0.8566; set bmargin at screen 0.1705
set title "S8 (LH)" offset 0, -0.6
set xlabel "contexts N" offset 0, 0.3
set ylabel "rate (bit/sample)"
unset logscale x
set xrange [0.6946941865:12982.69105]
set logscale x 2
set xtics (1.000000000, 8.000000000, 64.00000000, 512.0000000, 4096.000000)
unset logscale y
set yrange [1.481252255:2.989326273]
set ytics (1.600000000, 1.800000000, 2.000000000, 2.200000000, 2.400000000, 2.600000000, 2.800000000)
plot NaN, \
    data skip 1 using (positive($2)):($1 == 6 ? ($3) : NaN) with linespoints lw 2 dt 1 pt 7 ps marker lc rgb "#0072b2", \
    data skip 1 using (positive($2)):($1 == 7 ? ($3) : NaN) with points pt 7 ps marker lc rgb "#0072b2", \
    data skip 1 using (positive($2)):($1 == 8 ? ($3) : NaN) with linespoints lw 2 dt 1 pt 5 ps marker lc rgb "#d55e00", \
    data skip 1 using (positive($2)):($1 == 9 ? ($3) : NaN) with points pt 5 ps marker lc rgb "#d55e00", \
    data skip 1 using (positive($2)):($1 == 10 ? ($3) : NaN) with linespoints lw 2 dt 1 pt 9 ps marker lc rgb "#009e73", \
    data skip 1 using (positive($2)):($1 == 11 ? ($3) : NaN) with points pt 9 ps marker lc rgb "#009e73"
unset label; unset arrow

unset multiplot
unset output
}
