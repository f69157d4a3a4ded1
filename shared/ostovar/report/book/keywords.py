"""The keywords that stand in subjects, such as a room's use or a layer's material, for a Persian reader."""

import re
from collections.abc import Container

PERSIAN = {
    "building": "ساختمان", "foundation": "شالوده", "strip": "نوار", "strips": "شالوده‌های نواری",
    "support": "تکیه‌گاه", "pier": "پایه دیوار", "spandrel": "تیر همبند", "beams": "تیرها", "columns": "ستون‌ها",
    "concrete": "بتن", "steel": "فولاد", "dead": "مرده", "live": "زنده", "mass-only": "اصلاح جرم",
    "classroom": "کلاس درس", "laboratory": "آزمایشگاه", "reading-room": "اتاق مطالعه", "book-store": "مخزن کتاب",
    "mobile-book-store": "مخزن کتاب با قفسه متحرک", "corridor": "راهرو", "entrance-corridor": "راهروی ورودی",
    "stairs": "راه‌پله", "house-stairs": "راه‌پله مسکونی", "fixed-seat-hall": "سالن با صندلی ثابت",
    "hall": "سالن اجتماعات", "prayer-hall": "نمازخانه", "stage": "صحنه", "gymnasium": "سالن ورزش", "office": "اداری",
    "office-lobby": "سرسرای اداری", "office-corridor": "راهروی اداری", "dwelling": "مسکونی", "store": "انبار",
    "parking": "پارکینگ", "lift-machine-room": "موتورخانه آسانسور", "plant-room": "موتورخانه", "balcony": "بالکن",
    "roof": "بام", "light-roof": "بام سبک", "roof-garden": "بام باغ", "joist-block-floor": "کف تیرچه‌بلوک",
    "joist-block-roof": "بام تیرچه‌بلوک", "composite-floor": "کف مختلط", "composite-roof": "بام مختلط",
    "slab-floor": "کف دال بتنی", "slab-roof": "بام دال بتنی", "ground-floor": "کف همکف",
    "concrete-flight": "بازوی پله بتنی", "concrete-landing": "پاگرد بتنی", "jack-arch-flight": "بازوی پله طاق ضربی",
    "jack-arch-landing": "پاگرد طاق ضربی", "stone-facade": "دیوار با نمای سنگ",
    "travertine-facade": "دیوار با نمای تراورتن", "rendered-wall": "دیوار با نمای سیمانی",
    "inner-wall": "دیوار داخلی", "parapet": "جان‌پناه", "brick-partition": "تیغه آجری",
    "thin-brick-partition": "تیغه آجری نازک", "asphalt": "آسفالت", "bitumen": "قیرگونی",
    "cement-ceiling": "سقف کاذب سیمانی", "cement-mortar": "ملات ماسه‌سیمان", "ceramic-tile": "سرامیک",
    "facade-stone": "سنگ نما", "floor-services": "تأسیسات کف", "glass": "شیشه", "granite": "گرانیت",
    "gypsum-ceiling": "سقف کاذب گچی", "gypsum-clay-plaster": "اندود گچ و خاک", "gypsum-plaster": "اندود گچ",
    "hollow-brickwork": "آجرکاری سفالی", "jack-arch-brickwork": "طاق ضربی", "lime-mortar": "ملات ماسه‌آهک",
    "marble": "مرمر", "metal-lath": "رابیتس", "perforated-brickwork": "آجرکاری با آجر سوراخ‌دار",
    "plain-concrete": "بتن غیرمسلح", "pumice": "پوکه", "pumice-concrete": "بتن پوکه",
    "reinforced-concrete": "بتن‌آرمه", "roof-services": "تأسیسات بام", "rubble-concrete": "بتن با خرده‌آجر",
    "solid-brickwork": "آجرکاری با آجر فشاری", "terrazzo-tile": "موزاییک", "travertine": "تراورتن", "water": "آب",
    "masonry-partition": "تیغه بنایی", "partition": "تیغه", "exterior-wall": "دیوار خارجی",
    "wall-fastener": "اتصال دیوار", "veneer": "نما", "brittle-veneer": "نمای ترد", "ceiling": "سقف کاذب",
}  # fmt: skip
_KEYWORD = re.compile(r"(?<![\w.-])[a-z][a-z-]+(?![\w.-])")


def in_persian(subject: str, labels: Container[str]) -> str:
    """A keyword that is among the project's own `labels` stays as it was typed."""

    def replaced(pattern: str) -> str:
        return _KEYWORD.sub(
            lambda word: pattern.format(PERSIAN[word[0]]) if word[0] in PERSIAN and word[0] not in labels else word[0],
            subject,
        )

    # Beside Latin letters, each word must be isolated, or it would turn the numbers after it round.
    plainly = replaced("{}")
    return replaced("\u2068{}\u2069") if re.search("[A-Za-z]", plainly) else plainly
