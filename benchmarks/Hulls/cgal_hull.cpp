// CGAL's exact planar hull, behind the benchmark's protocol for outside programs.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/convex_hull_2.h>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using Point = CGAL::Exact_predicates_inexact_constructions_kernel::Point_2;

int main(int, char** arguments)
{
    std::vector<Point> points, hull;
    std::ifstream input(arguments[1], std::ios::binary);
    for (double xy[2]; input.read(reinterpret_cast<char*>(xy), sizeof xy);)
        points.emplace_back(xy[0], xy[1]);

    for (std::string command; std::getline(std::cin, command);)
    {
        hull.clear();
        if (command == "run")
            CGAL::convex_hull_2(points.begin(), points.end(), std::back_inserter(hull));
        std::cout << hull.size() << std::endl;
    }
}
