// Prices of European calls with OpenMP and glibc's vector functions, behind the benchmark's protocol for outside programs.
// The file holds all the spot prices, then the strikes, then the years.
#include <cmath>
#include <cstdio>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

const double rate = 0.02, volatility = 0.3;

static inline double normal(double d)
{
    double k = 1 / (1 + 0.2316419 * std::fabs(d));
    double tail = 0.3989422804014327 * std::exp(-0.5 * d * d) * k
        * (0.31938153 + k * (-0.356563782 + k * (1.781477937 + k * (-1.821255978 + k * 1.330274429))));
    return d > 0 ? 1 - tail : tail;
}

static void price(const double* spot, const double* strike, const double* years, double* call, long n)
{
#pragma omp parallel for simd
    for (long i = 0; i < n; i++)
    {
        double spread = volatility * std::sqrt(years[i]);
        double d = (std::log(spot[i] / strike[i]) + (rate + 0.5 * volatility * volatility) * years[i]) / spread;
        call[i] = spot[i] * normal(d) - strike[i] * std::exp(-rate * years[i]) * normal(d - spread);
    }
}

int main(int, char** arguments)
{
    std::vector<double> options;
    std::ifstream input(arguments[1], std::ios::binary);
    for (double value; input.read(reinterpret_cast<char*>(&value), sizeof value);)
        options.push_back(value);
    long n = options.size() / 3;
    std::vector<double> call(n);

    // The answer to "sum" is the total of the last run's prices.
    for (std::string command; std::getline(std::cin, command); std::fflush(stdout))
    {
        double total = 0;
        if (command == "run")
            price(&options[0], &options[n], &options[2 * n], call.data(), n);
        if (command == "sum")
            for (double value : call)
                total += value;
        std::printf("%.17g\n", total);
    }
}
