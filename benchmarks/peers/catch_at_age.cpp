// The two-sex catch-at-age model in TMB, with the authors' conventions and no constant terms.
// What depends on the data alone is worked out beforehand, as it is for resdoc.
#include <TMB.hpp>

template <class Type>
Type objective_function<Type>::operator()() {
  DATA_VECTOR(landed);
  DATA_MATRIX(weight);  // by sex and age
  DATA_VECTOR(spawning_weight);
  DATA_IMATRIX(index_at);  // year and gear, from 0
  DATA_VECTOR(log_index);
  DATA_VECTOR(log_sd);
  DATA_IMATRIX(sample_at);
  DATA_MATRIX(proportions);  // a row for each sample: females, then males
  DATA_MATRIX(precisions);
  DATA_MATRIX(normal_priors);  // place in theta, mean, SD
  DATA_VECTOR(steepness_prior);  // two shapes and two bounds
  DATA_SCALAR(deviation_sd);
  DATA_SCALAR(cap);
  DATA_SCALAR(penalty);
  PARAMETER_VECTOR(theta);  // R0, h, M by sex, five for each gear, then the deviations

  int years = landed.size(), ages = weight.cols(), gears = (theta.size() - years - 4) / 5;
  Type r0 = theta(0), h = theta(1), zero = 0;
  vector<Type> deviations = theta.tail(years), multipliers = exp(deviations);
  multipliers /= multipliers.sum() / years;

  array<Type> selected(gears, 2, ages), numbers(years, 2, ages);
  vector<Type> half(2), survival(2), rate(years);
  for (int s = 0; s < 2; s++) {
    half(s) = exp(-theta(2 + s) / 2);
    survival(s) = half(s) * half(s);
    for (int g = 0; g < gears; g++) {
      Type left = exp(-theta(6 + 5 * g)), right = exp(-theta(7 + 5 * g));
      Type full = theta(4 + 5 * g) + s * theta(5 + 5 * g);
      for (int a = 0; a < ages; a++) {
        Type z = a + 1 - full;
        selected(g, s, a) = exp(-z * z * CppAD::CondExpLe(z, zero, left, right));
      }
    }
    numbers(0, s, 0) = r0 / 2;
    for (int a = 1; a < ages; a++) numbers(0, s, a) = numbers(0, s, a - 1) * survival(s);
    numbers(0, s, ages - 1) /= 1 - survival(s);
  }
  matrix<Type> catchable(2, ages), removed(2, ages);
  for (int s = 0; s < 2; s++)
    for (int a = 0; a < ages; a++) {
      catchable(s, a) = half(s) * weight(s, a) * selected(0, s, a);
      removed(s, a) = survival(s) * selected(0, s, a);
    }

  Type total = (deviations * deviations).sum() / (2 * deviation_sd * deviation_sd), b0 = 0;
  for (int y = 0; y < years; y++) {
    Type spawning = 0, vulnerable = 0;
    for (int a = 0; a < ages; a++) {
      spawning += spawning_weight(a) * numbers(y, 0, a);
      for (int s = 0; s < 2; s++) vulnerable += catchable(s, a) * numbers(y, s, a);
    }
    if (y == 0) b0 = spawning;
    Type wanted = landed(y) / vulnerable;
    rate(y) = CppAD::CondExpLt(wanted, cap, wanted, cap);
    total += penalty * (wanted - rate(y)) * (wanted - rate(y));
    if (y == years - 1) break;
    Type recruits = 4 * h * r0 * spawning / ((1 - h) * b0 + (5 * h - 1) * spawning);
    for (int s = 0; s < 2; s++) {
      numbers(y + 1, s, 0) = recruits * multipliers(y) / 2;
      for (int a = 0; a < ages; a++) {
        Type alive = numbers(y, s, a) * (survival(s) - removed(s, a) * rate(y));
        if (a < ages - 1) numbers(y + 1, s, a + 1) = alive;
        else numbers(y + 1, s, a) += alive;
      }
    }
  }

  auto seen = [&](int y, int g) {
    vector<Type> fish(2 * ages);
    Type half_rate = rate(y) / 2;
    for (int s = 0; s < 2; s++)
      for (int a = 0; a < ages; a++)
        fish(s * ages + a) =
            numbers(y, s, a) * (half(s) * selected(g, s, a)) * (1 - selected(0, s, a) * half_rate);
    return fish;
  };
  for (int i = 0; i < index_at.rows(); i++) {
    vector<Type> fish = seen(index_at(i, 0), index_at(i, 1));
    Type biomass = 0;
    for (int c = 0; c < 2 * ages; c++) biomass += weight(c / ages, c % ages) * fish(c);
    Type miss = (log_index(i) - theta(8 + 5 * index_at(i, 1)) - log(biomass)) / log_sd(i);
    total += miss * miss / 2;
  }
  for (int i = 0; i < sample_at.rows(); i++) {
    vector<Type> fish = seen(sample_at(i, 0), sample_at(i, 1));
    Type per_fish = 1 / fish.sum(), product = 1;
    for (int c = 0; c < 2 * ages; c++) {
      Type miss = proportions(i, c) - fish(c) * per_fish;
      product *= exp(-precisions(i, c) * miss * miss) + 0.01;
    }
    total -= log(product);
  }

  for (int i = 0; i < normal_priors.rows(); i++) {
    Type z = (theta(CppAD::Integer(normal_priors(i, 0))) - normal_priors(i, 1)) / normal_priors(i, 2);
    total += z * z / 2;
  }
  total -= (steepness_prior(0) - 1) * log(h - steepness_prior(2));
  total -= (steepness_prior(1) - 1) * log(steepness_prior(3) - h);
  return total;
}
