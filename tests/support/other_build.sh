# shellcheck shell=bash
# Tests for a build for another system. The script that reads this defines `other`, which runs that mo.
# The mo of this machine, $native, says what the bytes should be.
source "$root/tests/support/pages.sh"
native=$MO_BUILD/mo

# put_on_path COMMAND...: from now on, that is what `mo` means, for make and for scripts too.
put_on_path() {
    mkdir bin
    { echo '#!/bin/bash' && printf '%q ' exec "$@" && echo '"$@"'; } >bin/mo
    chmod +x bin/mo
    PATH=$PWD/bin:$PATH
}

# converts_alike: stdin has the arguments of a `mo convert` on each line.
converts_alike() {
    local arguments count=0 differs=0
    while read -r arguments; do
        rm -rf native other && mkdir native other
        # shellcheck disable=SC2086
        "$native" -q convert $arguments -o native/out && other -q convert $arguments -o other/out </dev/null &&
            diff -r native other || { echo "differs: $arguments" && differs=1; }
        count=$((count + 1))
    done
    ((count > 0))
    same "$differs" 0
}

test_released_results_are_the_same_bytes() {
    cp -r /usr/share/fonts/truetype/{dejavu,liberation2} "$example" .
    sed -n 's/^[0-9a-f]* //p' "$samples/released.txt" | converts_alike
}

test_every_kind_of_font_is_the_same_bytes() {
    cp -rL /usr/share/fonts/truetype/{dejavu,liberation2,wqy,inter-vf} /usr/share/fonts/X11/misc/ter-u14n_unicode.pcf.gz \
        /usr/share/fonts/opentype/terminus/terminus-normal.otb /usr/share/fonts-font-awesome/fonts/fontawesome-webfont.woff{,2} \
        "$example"/{panel.ttf,../sources/pixel.ttf} .
    converts_alike <<END
$(for height in 7 8 9 10 11 13 20; do for font in panel.ttf liberation2/LiberationSerif-Italic.ttf dejavu/DejaVuSerif-Bold.ttf; do
        echo "font $font --height $height --range 32-126"
    done; done)
font dejavu/DejaVuSans.ttf --height 9 --codepage cp1250 --packing rows
font dejavu/DejaVuSans.ttf --height 10 --chars ЖёΩü€ --hinting light
font dejavu/DejaVuSans.ttf --height 14 --hinting none --invert
font wqy/wqy-microhei.ttc --height 16 --chars 温度计
font $(echo inter-vf/*.ttf | cut -d' ' -f1) --height 12
font ter-u14n_unicode.pcf.gz --codepage koi8-r
font terminus-normal.otb --height 16
font fontawesome-webfont.woff --height 16 --chars $(printf '\uF013\uF1EB')
font fontawesome-webfont.woff2 --height 16 --chars $(printf '\uF013\uF1EB')
font pixel.ttf
font builtin
END
}

test_every_kind_of_picture_is_the_same_bytes() {
    cp "$example"/* .
    ppmforge -clouds -seed 7 -width 640 -height 400 >clouds.ppm
    pnmtopng clouds.ppm >clouds.png
    pnmtojpeg clouds.ppm >clouds.jpg
    ppmtobmp clouds.ppm >clouds.bmp
    pnmquant 64 clouds.ppm | pamtogif >clouds.gif
    pamdepth 65535 clouds.ppm >deep.ppm
    cwebp -quiet clouds.png -o clouds.webp
    rsvg-convert -w 900 "$example/../sources/brand.svg" -o brand.png
    qrencode -s 7 -o code.png https://example.org/pump/3
    converts_alike <<END
$(for picture in clouds.{png,jpg,bmp,gif,webp} deep.ppm brand.png code.png; do echo "bitmap $picture --fit 240x128"; done)
$(for dither in $("$native" complete -- show x --dither ""); do echo "bitmap clouds.png --fit 191x63 --dither $dither"; done)
bitmap brand.png --fit 50x20 --trim --packing rows
bitmap brand.png --fit 120x64 --ink dark --invert
mask brand.png --fit 120x64
9slice frame.9.png
animation fan.gif
char battery.txt
script panel.mos
END
}

# The packaged example, as $packaged_example, needs nothing else of the machine.
test_the_example_project() {
    cp -r "${packaged_example:-$example}" panel
    other build panel/display.json -o ready
    "$native" build "$example/display.json" -o expected
    diff -r ready expected
    other provision ready --log line.jsonl --port=emu:GLK240128-25,state={a,b,c,d}.json
    same "$(jq -sc 'map(.serial) | sort' line.jsonl)" "[1,2,3,4]"
    "$native" verify ready -p emu:GLK240128-25,state=d.json
    same "$(other report line.jsonl --format csv)" "$("$native" report line.jsonl --format csv)"
}
