"""The closed loop in plain NumPy, one replicate at a time, written to be read.

It shares nothing with resdoc's loop but the inputs and the standard normal numbers.
"""

import numpy as np


def simulate(scenario, candidate):
    """Biomass, catch, releases, F and TAC, each as (replicate, year)."""
    settings, block = scenario.settings, range(scenario.replicates)
    streams = ["recruitment", "episodes", "sizes of episodes", "implementation", "reports"]
    streams += [f"index {name}" for name in settings.surveys]
    normals = {name: scenario.normals(name, block, settings.years + 10) for name in streams}
    futures = [
        one_future(scenario, candidate.own, at, {name: z[:, at] for name, z in normals.items()})
        for at in block
    ]
    names = ("biomass", "catch", "releases", "f", "tac")
    return dict(zip(names, np.transpose(futures, (2, 0, 1)), strict=True))


def one_future(scenario, rule, replicate, normals):
    model, settings, real = scenario.model, scenario.settings, scenario.real

    def drawn(values, axes=0):
        values = np.asarray(values, float)
        return values[replicate % len(values)] if values.ndim > axes else values

    numbers = drawn(model.numbers, 2).copy()
    m, weight = drawn(model.natural_mortality, 2), drawn(model.weight, 2)
    h, r0, b0 = drawn(model.steepness), drawn(model.r0), drawn(model.b0)
    gears = list(model.gears.values())
    allocation = np.array([gear.allocation for gear in gears])
    dying = np.array([gear.release_mortality for gear in gears])[:, None, None]
    fishing = {name: selectivities(model, name, drawn) for name in ("release", rule.regulation)}
    legal = fishing["release"][0].max(axis=0) if model.legal is None else drawn(model.legal, 2)
    vulnerable = np.tensordot(allocation, fishing["release"][0], 1)
    deviations = recruitment(settings.recruitment, model, drawn(model.past_deviations, 1), normals)

    name = (rule.surveys or list(settings.surveys))[0]
    survey, future = model.surveys[name], settings.surveys[name]
    index = {real.first_year + at: v for at, v in enumerate(real.indices[name]) if v > 0}
    seen_before = dict(enumerate(drawn(survey.past, 1), real.first_year))
    residuals = np.log([index[year] / seen_before[year] for year in index if year in seen_before])
    sd = {"model": drawn(survey.sd), "residuals": residuals.std(ddof=1)}.get(future.sd, future.sd)
    rho = lag_one(residuals) if future.autocorrelation == "residuals" else future.autocorrelation
    first_survey, anchor = future.first_year or real.next_year, max(index)
    origin = anchor if future.scale == "last-value" else first_survey
    errors = dict(enumerate(np.exp(from_innovations(normals[f"index {name}"], sd, rho)), origin))

    catches, tac, rows = list(real.catch), real.catch[-1], []
    last_legal = None
    if model.previous_numbers is not None:
        last_legal = (drawn(model.previous_numbers, 2) * weight * legal).sum()
    for at, year in enumerate(range(model.start_year, real.next_year + settings.years)):
        step, biomass = year - real.next_year, (numbers * drawn(model.spawning_weight, 2)).sum()
        if step >= 0 and step % rule.interval == 0:
            if rule.family == "fmsy":
                available = (
                    np.exp(-m / 2) * numbers * weight * vulnerable
                ).sum() / vulnerable.max()
                tac = available * (1 - np.exp(-rule.f_fraction * drawn(model.f_msy)))
            elif rule.family == "perfect_information":
                status, lower = last_legal / drawn(model.b_msy), rule.lower_control
                u = drawn(model.u_msy) * np.clip(
                    (status - lower) / (rule.upper_control - lower), 0, 1
                )
                z = u + np.asarray(m).item()  # one M for all ages
                tac = last_legal * u * (1 - np.exp(-z)) / z
            elif rule.family == "constant":
                tac = rule.tac_t
            else:
                tac = max(by_index(rule, year, step, index, catches, tac), settings.minimum_tac_t)
        if step < 0:
            targets = model.known_landings[at]
        else:
            targets = (
                allocation * tac * error(settings.implementation, normals["implementation"][step])
            )
        kept, released = fishing[rule.regulation if step >= rule.regulation_delay else "release"]
        deadly = kept + dying * released
        available = (kept * numbers * weight * np.exp(-m / 2)).sum(axis=(1, 2))
        if model.catch_equation == "baranov":
            targets = np.where(targets > available, 0.99 * available, targets)
            f = solve_baranov(targets, kept * numbers * weight, deadly, m, settings.max_f)
            fished = np.tensordot(f, deadly, 1)
            survival, at_survey = np.exp(-m - fished), np.exp(-(m + fished) * survey.timing)
            exposed = numbers * weight * (1 - survival) / (m + fished)
        else:
            f = targets / available
            f *= min(1, model.max_harvest_rate / f.sum())
            fished = np.tensordot(f, deadly, 1)
            survival = np.exp(-m) * (1 - fished)
            at_survey = np.exp(-m * survey.timing) * (1 - fished * survey.timing)
            exposed = numbers * weight * np.exp(-m / 2)
        catch, put_back = (f @ (s * exposed).sum(axis=(1, 2)) for s in (kept, released))
        rows.append((biomass, catch, put_back, fished.max(), tac if step >= 0 else np.nan))
        if step >= 0:
            catches.append(catch * error(settings.catch_reports, normals["reports"][step]))

        seen = seen_before[year] = (numbers * at_survey * drawn(survey.per_fish, 2)).sum()
        if year >= first_survey and year > anchor and (year - first_survey) % future.interval == 0:
            q = drawn(survey.catchability)
            if future.scale == "last-value":
                q = index[anchor] / (seen_before[anchor] * errors[anchor])
            index[year] = q * seen * errors[year]

        last_legal, survivors = (numbers * weight * legal).sum(), numbers * survival
        numbers[:, 1:] = survivors[:, :-1]
        numbers[:, -1] += survivors[:, -1]
        recruits = 4 * h * r0 * biomass / ((1 - h) * b0 + (5 * h - 1) * biomass)
        numbers[:, 0] = recruits * np.exp(deviations[at + 1]) / len(numbers)
    return rows


def selectivities(model, regulation, drawn):
    """By gear: of the fish that are kept, and of those put back."""
    kept, released = [], []
    for gear in model.gears.values():
        caught, share = drawn(gear.selectivity, 2), drawn(gear.released, 2)
        if gear.regulated and regulation == "avoidance":
            caught = caught * drawn(model.legal, 2)
        if gear.regulated and regulation == "full_retention":
            share = 0
        kept.append(caught * (1 - share))
        released.append(caught * share)
    return np.array(kept), np.array(released)


def solve_baranov(targets, landable, deadly, m, most):
    f = np.minimum(targets / (landable * np.exp(-m / 2)).sum(axis=(1, 2)), most)
    while True:
        z = m + (f[:, None, None] * deadly).sum(axis=0)
        better = np.minimum(targets / (landable * (1 - np.exp(-z)) / z).sum(axis=(1, 2)), most)
        if np.abs(better - f).max() <= 1e-11 * f.max():
            return better
        f = better


def by_index(rule, year, step, index, catches, tac):
    def between(first, last):
        return {one: index[one] for one in range(first, last + 1) if one in index}

    if rule.family == "idx":
        new, old = (
            index[max(one for one in index if one < end)] for end in (year, year - rule.lag)
        )
        change = new / old - 1
        advised = rule.collapse_tac_t if change <= -0.5 else (1 + min(change, 0.25)) * tac
        return rule.weight * advised + (1 - rule.weight) * tac
    recent = between(year - rule.window, year - 1)
    if rule.family == "iratio":
        before = between(year - rule.window - rule.previous_window, year - rule.window - 1)
        return catches[-1] * np.mean(list(recent.values())) / np.mean(list(before.values()))
    years = np.array(list(recent)) - np.mean(list(recent))
    slope = years @ np.log(list(recent.values())) / (years @ years)
    if rule.family == "gb_slope":
        return catches[-1] * min(max(1 + rule.gain * slope, 0.8), 1.2)
    if (step, rule.mean_catch_in) in ((0, "first-year"), (1, "second-year")):
        tac = np.mean(catches[-rule.window :])
    return tac * (1 + rule.gain * slope)


def recruitment(own, model, past, normals):
    sd, z = model.deviation_sd, normals["recruitment"]
    rho = lag_one(past) if own.autocorrelation == "fitted" else own.autocorrelation or 0
    if own.start == "innovation":
        logs = from_innovations(z, sd, rho)
    else:
        assert own.sd_of == "innovations" or rho == 0
        omega = [sd * z[0] / np.sqrt(1 - rho**2)]
        for one in z[1:]:
            omega.append(rho * omega[-1] + sd * one)
        logs = np.array(omega) - sd**2 / (2 * (1 - rho**2))
    if own.episodes:
        from scipy.special import ndtr

        size = own.episodes.sd * normals["sizes of episodes"] - own.episodes.sd**2 / 2
        logs = np.where(ndtr(normals["episodes"]) < own.episodes.probability, size, logs)
    return logs


def from_innovations(z, sd, rho):
    innovations = sd * z - sd**2 / 2 * (1 - rho) / np.sqrt(1 - rho**2)
    logs = [innovations[0]]
    for one in innovations[1:]:
        logs.append(rho * logs[-1] + np.sqrt(1 - rho**2) * one)
    return np.array(logs)


def lag_one(series):
    centred = series - series.mean()
    return centred[1:] @ centred[:-1] / (centred @ centred)


def error(own, z):
    return own.mean * np.exp(own.sd * z - own.sd**2 / 2)
