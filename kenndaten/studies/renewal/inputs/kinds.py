"""Finds the curve, the costs and the successor of each kind of equipment."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from kenndaten.errors import KenndatenError, format_list
from kenndaten.messages import Message
from kenndaten.reading.values.cells import CodeBook
from kenndaten.releases.reader import Release
from kenndaten.schemas import Column, load_code_list, load_input_tables
from kenndaten.studies.renewal.forecast.costs import DamageCost, choose_cost, look_up_cost
from kenndaten.studies.renewal.forecast.curves import (
    DISTURBING_STREAMS,
    AgeingCurve,
    ItemKey,
    look_up_additions,
    look_up_curve,
    state_curve,
)
from kenndaten.studies.renewal.forecast.successors import (
    list_subtypes,
    merge_settings,
    refuse_successor,
)
from kenndaten.studies.renewal.inputs.files import allow_generations
from kenndaten.studies.renewal.inputs.settings import KindSettings


@dataclass(frozen=True)
class AssetKind:
    item: ItemKey
    stated: KindSettings
    curve: AgeingCurve
    cost: DamageCost  # of a repair, or of a failure that ends the asset's life
    successor: ItemKey

    @property
    def name(self) -> str:
        return name_kind(self.item)

    @property
    def ends_by_failure(self) -> bool:
        return self.stated.failure_eur is not None

    @property
    def can_be_replaced(self) -> bool:
        return self.ends_by_failure or self.stated.replacement_eur is not None


def name_kind(item: ItemKey) -> str:
    """Return `location/subtype`. Overhead lines and whole sites are named after their subsystem."""
    return f"{item.subsystem if item.location == 'all' else item.location}/{item.subtype}"


class KindResolver:
    """Combines the settings, the utility's own costs and the release."""

    def __init__(
        self,
        stated: Mapping[str, KindSettings],
        release: Release | None,
        own_costs: Mapping[ItemKey, DamageCost | None],
    ) -> None:
        self._stated = [(key, _parse_key(key), settings) for key, settings in stated.items()]
        self._release, self._own_costs = release, own_costs
        self._used_keys: set[str] = set()
        self.notices: list[str] = []

    def resolve(self, items: Iterable[ItemKey]) -> list[AssetKind]:
        """Return the kinds of `items` in their order, followed by their further successors."""
        queue, kinds, problems = list(items), [], []
        in_service = set(queue)
        self._lists_joints = any(item.location == "joint" for item in queue)
        for item in queue:  # it grows by the successors
            try:
                kinds.append(self._resolve_kind(item, in_service))
            except KenndatenError as error:
                before = [kind.name for kind in kinds if kind.successor == item]
                role = "" if item in in_service else f", the successor of {before[0]}"
                problems.append(f"{name_kind(item)}{role}: {error}")
                continue
            if kinds[-1].successor not in queue:
                queue.append(kinds[-1].successor)
        if problems:
            lines = [*dict.fromkeys(problems), *self._note_unused_keys(queue)]
            raise KenndatenError(f"study.yaml, assets, is incomplete:\n{format_list(lines)}")
        self.notices = [*dict.fromkeys(self.notices), *self._note_unused_keys(queue)]
        return kinds

    def _resolve_kind(self, item: ItemKey, in_service: set[ItemKey]) -> AssetKind:
        stated = self._merge(item)
        if stated.failure_eur is not None and stated.repair_eur is not None:
            raise KenndatenError(
                "It has both repair_eur and failure_eur. State failure_eur only if a failure ends "
                "the asset's life, and otherwise repair_eur."
            )
        curve = self._find_curve(item, stated, may_borrow=item in in_service)
        cost = self._find_cost(item, stated)
        return AssetKind(item, stated, curve, cost, self._find_successor(item, stated))

    def _merge(self, item: ItemKey) -> KindSettings:
        """Merge the settings of `cable`, `cable/xlpe` and `cable/xlpe_old`.

        The most specific key wins.
        """
        place = name_kind(item).partition("/")[0]
        layers = []
        for subtype in list_subtypes(item.subtype, "all"):
            for key, parsed, settings in self._stated:
                if parsed in ((place, subtype), (item.location, subtype)):
                    layers.append(settings)
                    self._used_keys.add(key)
        return merge_settings(KindSettings, layers)

    def _find_curve(self, item: ItemKey, stated: KindSettings, may_borrow: bool) -> AgeingCurve:
        if curve := state_curve(stated.a_per_a, stated.b_per_a):
            return replace(curve, constant_per_a=stated.constant_per_a or 0.0)
        if self._release is None:
            raise KenndatenError("It has no curve. State a_per_a and b_per_a, or name a release.")
        streams = ["with_disturbance" if stated.failure_eur is None else "end_of_life"]
        curve = look_up_curve(self._release, item, streams)
        # The mean of all subtypes, old ones among them, says nothing about a new type.
        if curve is None and may_borrow:
            curve = look_up_curve(self._release, item._replace(subtype="all"), streams)
            if curve:
                self.notices.append(
                    Message(
                        "%(kind)s: the release has no curve for this subtype, so the study takes "
                        "that of all subtypes together.",
                        kind=name_kind(item),
                    )
                )
        if curve is None and item.subtype == "xlpe":
            raise KenndatenError(
                "No XLPE cable has a build year, so old and new XLPE cannot be distinguished. "
                "Fill in the column `built`, or state a_per_a."
            )
        if curve is None:
            raise KenndatenError(
                f"Release {self._release.version} has no curve for it in the stream {streams[0]}. "
                "State a_per_a and b_per_a, or name a release that has one."
            )
        constant_per_a = stated.constant_per_a
        has_joints = item.location == "cable" and not self._lists_joints
        if constant_per_a is None and has_joints and stated.failure_eur is None:
            constant_per_a = look_up_additions(self._release, item, DISTURBING_STREAMS)
        return replace(curve, constant_per_a=constant_per_a or 0.0)

    def _find_cost(self, item: ItemKey, stated: KindSettings) -> DamageCost:
        if stated.failure_eur is not None:
            return DamageCost(stated.failure_eur)
        items = (item, item._replace(subtype="all"))
        known = [self._own_costs.get(each) for each in items]
        known += [look_up_cost(self._release, each) for each in items] if self._release else []
        if cost := choose_cost(stated.repair_eur, *known):
            return cost
        raise KenndatenError(
            "Neither the damages nor the release give the cost of a repair. State repair_eur, or "
            "failure_eur if a failure ends the asset's life."
        )

    def _find_successor(self, item: ItemKey, stated: KindSettings) -> ItemKey:
        if stated.replacement_eur is None and stated.failure_eur is None:
            if stated.successor is not None:
                self._parse_successor(item, stated.successor)
            return item
        if stated.successor is None:
            # A release's curve for old XLPE describes cable that was made before 1984.
            is_old_xlpe = item.subtype == "xlpe_old" and stated.a_per_a is None
            return item._replace(subtype="xlpe_new") if is_old_xlpe else item
        successor = self._parse_successor(item, stated.successor)
        if successor.is_line != item.is_line:
            raise KenndatenError(
                f"Its successor '{stated.successor}' has another unit. Lines are counted in km, "
                "and can only become lines."
            )
        if (self._merge(successor).failure_eur is None) != (stated.failure_eur is None):
            raise KenndatenError(
                f"Only one of it and its successor '{stated.successor}' has failure_eur. "
                "State it for both, or for neither."
            )
        return successor

    def _parse_successor(self, item: ItemKey, name: str) -> ItemKey:
        place, subtype = _parse_key(name)
        locations = load_code_list("damage_location")
        is_stated = any(parsed == (place, subtype) for _, parsed, _ in self._stated)
        is_subtype = subtype in _get_column("subtype").codes
        if place not in {"all", *locations, *load_code_list("subsystem")} or not (
            is_stated or is_subtype
        ):
            refuse_successor(name, [key for key, _, _ in self._stated], "location/subtype")
        if place == "cable" and subtype == "xlpe":
            subtype = "xlpe_new"
        if place not in locations:
            return ItemKey(item.subsystem if place == "all" else place, "all", subtype)
        subsystems = locations[place].under
        return ItemKey(
            item.subsystem if item.subsystem in subsystems else subsystems[0], place, subtype
        )

    def _note_unused_keys(self, items: Iterable[ItemKey]) -> list[str]:
        names = sorted(set(map(name_kind, items)))
        return [
            Message(
                "No asset and no successor is a '%(key)s', so that entry has no effect. The kinds "
                "are %(names)s.",
                key=key,
                names=", ".join(names),
            )
            for key, _, _ in self._stated
            if key not in self._used_keys
        ]


def _parse_key(key: str) -> tuple[str, str]:
    """Read `Kabel/VPE` as `cable` and `xlpe`. A name that is not a code is kept as it is."""
    is_one_label = _parse_code(key, "location") != key  # such as Transformator MS/NS
    place, subtype = (key, "all") if is_one_label or "/" not in key else key.rsplit("/", 1)
    return _parse_code(_parse_code(place, "location"), "subsystem"), _parse_code(subtype, "subtype")


def _parse_code(text: str, column: str) -> str:
    codes = CodeBook(_get_column(column)).find_by_name(text.strip())
    return codes[0].name.removesuffix("_siliconised") if codes else text.strip()


def _get_column(name: str) -> Column:
    column = load_input_tables()["equipment"].columns[name]
    return allow_generations(column) if name == "subtype" else column
