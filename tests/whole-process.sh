#!/bin/bash
# Times `relay replay` as a whole process on long 10 kHz records in each format. Needs GNU time.
# Usage: tests/whole-process.sh RELAY [SECONDS...]
set -euo pipefail
export LC_ALL=C
relay=$1
shift
[ $# -gt 0 ] || set -- 60 600
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

# A 220 kV line at 400 A, with an earth fault on phase A for the last 100 ms.
write_records() {
  awk -v samples="$(($1 * 10000))" -v folder="$folder" '
    function word(n) { n = (n + 65536) % 65536; printf "%c%c", n % 256, int(n / 256) > (folder "/binary.dat") }
    function config(name,  file, c) {
      file = folder "/" name ".cfg"
      print "long,test,1999\n6,6A,0D" > file
      for (c = 0; c < 6; c++) print c + 1 "," names[c + 1] ",,," (c < 3 ? "V,10" : "A,0.25") ",0,0,-32767,32767,1,1,P" > file
      print "50\n1\n10000," samples "\n01/01/2026,00:00:00.0\n01/01/2026,00:00:00.0\n" toupper(name) "\n1" > file
    }
    BEGIN {
      split("VA VB VC IA IB IC", names); config("ascii"); config("binary"); pi = atan2(0, -1)
      print "t,VA,VB,VC,IA,IB,IC" > (folder "/table.csv")
      for (i = 0; i < samples; i++) {
        counts = sprintf("%d,%d", i + 1, i * 100); values = sprintf("%.4f", i / 10000)
        word((i + 1) % 65536); word(int((i + 1) / 65536)); word(i * 100 % 65536); word(int(i * 100 / 65536))
        for (c = 0; c < 6; c++) {
          angle = pi * (i / 100 - 2 * c / 3); faulted = i >= samples - 1000 && c % 3 == 0
          n = int(c < 3 ? (faulted ? 7000 : 17963) * cos(angle) : 2263 * cos(angle - 0.2) + faulted * 24000 * sin(angle))
          counts = counts "," n; values = values sprintf(",%.2f", n * (c < 3 ? 10 : 0.25)); word(n)
        }
        print counts > (folder "/ascii.dat"); print values > (folder "/table.csv")
      }
    }'
}

# The fastest of three runs, each of which must reach the trip at the end.
measure() {
  for _ in 1 2 3; do
    env time -o "$folder/time" -f '%e %U %S %M' "$relay" replay "$folder/$1" --set line.length_km=100 --json "${@:2}" > "$folder/json"
    grep -q '"event": "trip"' "$folder/json"
    cat "$folder/time"
  done | sort -n | awk -v name="$1 ${2:-}" 'NR == 1 { printf "  %-22s %6.2f s wall %6.2f s CPU %5d MB\n", name, $1, $2 + $3, $4 / 1024 }'
}

for seconds in "$@"; do
  echo "$seconds s"
  write_records "$seconds"
  measure binary.cfg
  measure ascii.cfg
  measure table.csv
  measure binary.cfg --report "$folder/report.html"
  echo "  the report is $(($(wc -c < "$folder/report.html") / 1024)) KB"
done
