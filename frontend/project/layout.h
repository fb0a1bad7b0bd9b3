// What lies around a project's source folders: programs, tests, and other projects.
#pragma once

#include "frontend/project/project.h"

namespace matchproof::project {

/// The file's path by way of one of the source folders, if it lies in one, links followed.
std::optional<std::string> pathInSources(const std::vector<std::string>& sourceDirectories,
                                         const std::string& file);

/// Whether the file is in elm-test's folder, and that is no source folder.
bool isInTestFolder(const Package& root, const std::string& file);

/// The .elm files in and a few levels below the project's folder that no source folder holds, which
/// `elm make` builds when they are named. Leaves out tests, other projects and what tools keep.
std::vector<std::string> listOutsideFiles(const Package& root);

/// The folders of the projects that have the file in a source folder. That is the project around
/// the file if there is one, or else the working folder's, or else all that stand near the file in
/// its repository. A faulty elm.json above the file counts, so that its fault is shown.
std::vector<std::string> findOwners(const std::string& file, const Environment& environment);

} // namespace matchproof::project
